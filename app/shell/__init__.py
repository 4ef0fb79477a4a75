"""The Qt window. Screens here are thin: the work is in `app.flows`."""
