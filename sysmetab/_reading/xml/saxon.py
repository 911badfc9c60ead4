"""Runs XSLT 3.0 on Saxon, from any thread and in forked processes too."""

import os
import threading
from collections.abc import Mapping, Sequence
from typing import Any

from sysmetab._base.errors import ComputationError
from sysmetab._base.files import RESOURCES
from sysmetab._reading.xml.graalvm import keep_forever, prepare_isolate

Parameter = str | bool | Sequence[str]

_PARSER_LIMITS = (
    "elementAttributeLimit",
    "maxElementDepth",
    "maxGeneralEntitySizeLimit",
    "maxXMLNameLimit",
    "totalEntitySizeLimit",
)


class _Processor:
    """Saxon, with the stylesheets that it has compiled."""

    def __init__(self, is_forked: bool) -> None:
        import saxonche  # late: a cached model needs no processor

        prepare_isolate(saxonche.__file__, is_forked)
        self.process_id = os.getpid()
        self._saxon, self._error = (
            saxonche.PySaxonProcessor(license=False),
            saxonche.PySaxonApiError,
        )
        self._compiled: dict[str, Any] = {}
        # Saxon sees only what lxml has parsed within our limits. Its parser's own are tighter.
        for limit in _PARSER_LIMITS:
            feature = f"http://saxon.sf.net/feature/parserProperty?uri=jdk.xml.{limit}"
            self._saxon.set_configuration_property(feature, str(2**31 - 1))

    def run(self, stylesheet: str, document: bytes, parameters: Mapping[str, Parameter]) -> bytes:
        try:
            executable = self._executable(stylesheet)
            for name, value in parameters.items():
                executable.set_parameter(name, self._value(value))
            node = self._saxon.parse_xml(xml_text=document.decode(), encoding="UTF-8")
            executable.set_global_context_item(xdm_item=node)
            text = executable.apply_templates_returning_string(xdm_value=node, encoding="UTF-8")
        except self._error as error:
            raise ComputationError(f"xsl/{stylesheet} failed: {str(error).strip()}") from error
        return str(text).encode()

    def _executable(self, stylesheet: str) -> Any:
        if stylesheet not in self._compiled:
            compiler, path = self._saxon.new_xslt30_processor(), RESOURCES / "xsl" / stylesheet
            self._compiled[stylesheet] = compiler.compile_stylesheet(stylesheet_file=str(path))
        return self._compiled[stylesheet].clone()

    def _value(self, value: Parameter) -> Any:
        if isinstance(value, bool):
            return self._saxon.make_boolean_value(value)
        if isinstance(value, str):
            return self._saxon.make_string_value(value, encoding="UTF-8")
        return self._saxon.make_array([self._value(item) for item in value])


# A process has one processor, since a node of one is foreign to another. Threads take turns.
_processor: _Processor | None = None
_turn = threading.Lock()

if hasattr(os, "register_at_fork"):  # a child must not inherit the lock while a thread holds it
    os.register_at_fork(
        before=_turn.acquire, after_in_parent=_turn.release, after_in_child=_turn.release
    )


def run_saxon(stylesheet: str, document: bytes, parameters: Mapping[str, Parameter]) -> bytes:
    global _processor
    with _turn:
        if _processor is None:
            _processor = _Processor(is_forked=False)
        elif _processor.process_id != os.getpid():
            keep_forever(_processor)  # destroying it would free objects of the child's isolate
            _processor = _Processor(is_forked=True)
        return _processor.run(stylesheet, document, parameters)
