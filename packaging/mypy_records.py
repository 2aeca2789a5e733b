"""A mypy plugin that refuses a field named in a string, such as `receipt["quantity"]`, where a slip would go unseen."""

from collections.abc import Callable

from mypy.nodes import StrExpr
from mypy.plugin import FunctionContext, MethodContext, Plugin
from mypy.types import Type

_TAKE_FIELDS = {"observed", "entered", "choice_label"}


class RecordFields(Plugin):
    def get_method_hook(self, fullname: str) -> Callable[[MethodContext], Type] | None:
        owner, _, method = fullname.rpartition(".")
        if method == "__getitem__" and owner.startswith("ghgdesk."):
            symbol = self.lookup_fully_qualified(owner)
            if any(
                base.fullname == "ghgdesk.records.kind.Record" for base in getattr(symbol and symbol.node, "mro", ())
            ):
                return _refuse_names
        return None

    def get_function_hook(self, fullname: str) -> Callable[[FunctionContext], Type] | None:
        return (
            _refuse_names if fullname.startswith("ghgdesk.") and fullname.rpartition(".")[2] in _TAKE_FIELDS else None
        )


def _refuse_names(call: MethodContext | FunctionContext) -> Type:
    for argument in (argument for group in call.args for argument in group):
        if isinstance(argument, StrExpr):
            call.api.fail(f'Use the attribute "{argument.value}" of the record\'s class, not its name', argument)
    return call.default_return_type


def plugin(version: str) -> type[Plugin]:
    return RecordFields
