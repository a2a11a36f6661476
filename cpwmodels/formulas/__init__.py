"""The closed forms: pure, vectorised, SI. Importing a module here registers its formulas."""

import importlib
import pkgutil

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")
