"""What only the promises keep alive: the parts of stored models, and released names.

Stored models decide by the constants in here, so none of them ever changes. Nothing else in muball
imports this package: `aliases` and the keys in model files lead here.
"""
