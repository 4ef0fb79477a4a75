"""A mypy plugin that refuses arithmetic on truth values, such as `["simulated"] * is_simulated`.

Only the types can tell that from `["-"] * width`, so ruff cannot hold this rule.
"""

from collections.abc import Callable

from mypy.plugin import MethodContext, Plugin
from mypy.types import Instance, LiteralType, Type, get_proper_type

_TYPES = ("bool", "bytes", "float", "int", "list", "str", "tuple")
_OPERATIONS = ("add", "radd", "sub", "rsub", "mul", "rmul", "imul", "truediv")
_METHODS = {f"builtins.{kind}.__{operation}__" for kind in _TYPES for operation in _OPERATIONS}


class TruthValues(Plugin):
    def get_method_hook(self, fullname: str) -> Callable[[MethodContext], Type] | None:
        return _refuse_truth_values if fullname in _METHODS else None


def _refuse_truth_values(call: MethodContext) -> Type:
    if any(map(_is_bool, [call.type, *call.arg_types[0]])):
        call.api.fail("Arithmetic on a truth value; write it with `if`", call.context)
    return call.default_return_type


def _is_bool(kind: Type) -> bool:
    kind = get_proper_type(kind)
    if isinstance(kind, LiteralType):
        kind = kind.fallback
    return isinstance(kind, Instance) and kind.type.fullname == "builtins.bool"


def plugin(version: str) -> type[Plugin]:
    return TruthValues
