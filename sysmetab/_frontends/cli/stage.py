"""`sysmetab stage`: one stylesheet, alone."""

from argparse import Namespace

from sysmetab._base.errors import raise_any
from sysmetab._frontends.cli.common import deliver
from sysmetab._reading.chain.stages import STAGES
from sysmetab._reading.chain.writing import readable
from sysmetab._reading.xml.parsing import parse_file, parse_generated, record_places, serialize
from sysmetab._reading.xml.validation import noted, stage_problems, study_problems
from sysmetab._reading.xml.xslt import transform


def run(arguments: Namespace) -> int:
    stage, root = STAGES[arguments.stage], parse_file(arguments.file)
    assert stage.stylesheet and stage.reads
    if stage.reads == "sbml":
        raise_any(study_problems(record_places(root, arguments.file.name)))
    else:
        raise_any(stage_problems(root, stage.reads, arguments.file.name))
    options = {
        "experiments": arguments.experiment,
        "all-cumomers": arguments.all_cumomers,
        "cascade": "",  # the file's own setting decides
    }
    output = transform(
        stage.stylesheet, serialize(root), {name: options[name] for name in stage.options}
    )
    if stage.is_xml:
        raise_any(noted(parse_generated(output), "problem"))
    deliver(readable(arguments.stage, output), arguments.output)
    return 0
