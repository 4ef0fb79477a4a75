"""How Roll looks: a road in the sky, drawn in perspective from flat-shaded polygons."""
