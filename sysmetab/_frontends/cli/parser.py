"""The commands and their options. Command NAME is carried out by `run` in NAME.py."""

from argparse import ArgumentParser, BooleanOptionalAction, _ArgumentGroup
from pathlib import Path

from sysmetab._analyses.sample.plan import CHAINS, MAX_DRAWS
from sysmetab._base.settings import table
from sysmetab._base.version import VERSION
from sysmetab._reading.chain.stages import STAGES

_MODEL = (
    "a list of reactions (.txt, .csv, .tsv), a workbook, an SBML, FluxML or .ftbl file, or the "
    ".netw of an MTF set"
)


def make_parser() -> ArgumentParser:
    parser = ArgumentParser(prog="sysmetab", description="13C metabolic flux analysis.")
    parser.add_argument("--version", action="version", version=f"sysmetab {VERSION}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, purpose: str) -> ArgumentParser:
        return commands.add_parser(
            name, help=purpose, description=purpose[0].upper() + purpose[1:] + "."
        )

    simulate = _solving(command("simulate", "simulate the measurements and give chi2"), "simulate")
    _json(simulate)

    fit = _fitting(command("fit", "fit fluxes and pool sizes, with their uncertainty"))
    fit.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="DIR",
        help="save result.json, tables and report.html here",
    )

    _comparing(command("compare", "fit each condition, and say what differs between them"))

    _sampling(command("sample", "draw from the Bayesian posterior of fluxes and pool sizes"))

    _designing(command("design", "find the tracer mixtures that determine the fluxes best"))

    pipeline = _fitting(
        command("pipeline", "write every stage and model.py, then fit if there are data")
    )
    pipeline.add_argument(
        "-o", "--output", type=Path, metavar="DIR", help="default: build/ and the model's name"
    )
    pipeline.add_argument(
        "--until", choices=STAGES, metavar="STAGE", help=f"stop after one of: {', '.join(STAGES)}"
    )
    _all_cumomers(pipeline)

    _json(_model(command("check", "list every problem of a model, and what was understood")))

    gradient = command("check-gradient", "compare the adjoint gradient with finite differences")
    _json(_solving(gradient, "simulate", "derive"))

    synthesize = _solving(
        command("synthesize", "make synthetic data, with seeded noise"), "simulate", "draw"
    )
    _file(synthesize, "a .csv or .tsv table, or an .xml model with the data in it")

    template = _model(command("template", "write the blank measurement table of a model"))
    template.add_argument(
        "--names",
        action="store_true",
        help="write the blank table of names for the samples and compounds of --data instead",
    )
    _file(template, "a .csv or .tsv table")

    convert = _model(
        command("convert", "save any model as SBML with a study, or as a list of reactions"),
        experiments=False,
    )
    _file(convert, "an .xml model, or a .txt, .csv, .tsv or .xlsx list")

    gui = _model(command("gui", "build a study and analyse it in the browser"), is_optional=True)
    gui.add_argument(
        "-o", "--output", type=Path, metavar="DIR", help="default: build/ and the model's name"
    )
    gui.add_argument("--port", type=int, default=0, help="default: any free port")
    gui.add_argument("--no-browser", action="store_true", help="only print the address")

    stage = command("stage", "run one stylesheet on the file of the stage before it")
    stage.add_argument("stage", choices=[name for name, each in STAGES.items() if each.reads])
    stage.add_argument("file", type=Path, metavar="FILE")
    _experiments(stage)
    _all_cumomers(stage)
    _file(stage, "the stage's file")

    new = command("new", "write a small study as one workbook, to be edited into your own")
    new.add_argument("file", type=Path, metavar="FILE", help="such as study.xlsx")

    example = command("example", "copy an example out, or list them")
    example.add_argument("name", nargs="?", metavar="NAME")
    example.add_argument(
        "-o", "--output", type=Path, default=Path(), metavar="DIR", help="default: here"
    )
    return parser


def _experiments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-e",
        "--experiment",
        action="append",
        default=[],
        metavar="NAME",
        help="an experiment to use; repeat to use several together (default: all)",
    )


def _model(
    parser: ArgumentParser, experiments: bool = True, is_optional: bool = False
) -> ArgumentParser:
    parser.add_argument(
        "model",
        type=Path,
        nargs="?" if is_optional else None,
        metavar="MODEL",
        help=_MODEL + " (default: a new study)" * is_optional,
    )
    if experiments:
        _experiments(parser)
    parser.add_argument(
        "--data",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="a table or workbook of measurements, tracers or names; repeatable",
    )
    parser.add_argument(
        "--natural",
        action=BooleanOptionalAction,
        help="1.07%% 13C in the unlabelled carbons of the inputs, and in the pools at time 0",
    )
    parser.add_argument(
        "--sd", type=float, metavar="X", help="the deviation of labelling values that have none"
    )
    parser.add_argument(
        "--min-sd", type=float, metavar="X", help="a floor under the deviations of labelling values"
    )
    parser.add_argument(
        "--mtf",
        action="append",
        default=[],
        metavar="FILES",
        help="files of an MTF set that do not share the stem of its .netw, as in b.miso,b.tvar",
    )
    return parser


def _solving(parser: ArgumentParser, *purposes: str) -> ArgumentParser:
    _model(parser).add_argument(
        "--parameters",
        type=Path,
        action="append",
        metavar="FILE",
        help="the point to simulate or start from: JSON, a table or an earlier result; repeatable",
    )
    group = parser.add_argument_group("settings, which override the file's")
    for name, entry in table().items():
        if entry.get("for") in purposes:
            group.add_argument(
                f"--{name.replace('_', '-')}",
                metavar=entry.get(
                    "choices", "N" if entry.get("type") == "integer" else "X"
                ).replace(" ", "|"),
                help=f"{entry.text} (default: {entry.get('default')})",
            )
    return parser


def _fitting(parser: ArgumentParser, resampling: bool = True) -> ArgumentParser:
    _json(_solving(parser, "simulate", "derive", "draw", "fit"))
    group = parser.add_argument_group("intervals and many fits")
    group.add_argument(
        "--profile",
        nargs="*",
        metavar="NAME",
        help=(
            "profile-likelihood intervals of these parameters, or of the sets free-net (if none "
            "is named), free or all"
        ),
    )
    if resampling:
        group.add_argument(
            "--monte-carlo",
            type=int,
            default=0,
            metavar="N",
            help="intervals from N fits to resampled data",
        )
    _level_and_workers(group)
    return parser


def _level_and_workers(group: _ArgumentGroup) -> None:
    group.add_argument(
        "--level",
        type=float,
        default=0.95,
        metavar="X",
        help="of the intervals and the test (default: 0.95)",
    )
    group.add_argument(
        "--workers",
        type=int,
        metavar="N",
        help="processes to use (default: all cores, if that pays)",
    )
    group.add_argument("--scheduler", metavar="ADDRESS", help="use this Dask cluster instead")


def _sampling(parser: ArgumentParser) -> None:
    _json(_solving(parser, "simulate", "derive", "draw", "fit"))
    group = parser.add_argument_group("the posterior")
    group.add_argument(
        "--prior",
        action="append",
        default=[],
        metavar="NAME=PRIOR",
        help="such as 'v1.net=normal(0.5, 0.1)' or '*.xch=log-uniform(0.01, 100)'; repeatable",
    )
    for option, default, purpose in (
        ("--chains", CHAINS, "chains to run (default: %(default)s)"),
        ("--draws", None, "exactly this many draws in each chain (default: until converged)"),
        ("--max-draws", MAX_DRAWS, "give up after this many in each chain (default: %(default)s)"),
    ):
        group.add_argument(option, type=int, default=default, metavar="N", help=purpose)
    _level_and_workers(group)
    _folder(parser, "save the draws, tables and report here")


def _comparing(parser: ArgumentParser) -> None:
    group = _fitting(parser, resampling=False).add_argument_group("the comparison")
    _names(
        group,
        "--share",
        "parameters that are equal in all conditions, or the sets exchanges and pools",
    )
    group.add_argument(
        "--relative-to", metavar="REACTION", help="compare the fluxes as ratios to this one's"
    )
    group.add_argument(
        "--control",
        metavar="CONDITION",
        help="compare the others with this one alone (default: every pair)",
    )
    _folder(
        parser, "save result.json, differences.csv, report.html and each condition's results here"
    )


def _designing(parser: ArgumentParser) -> None:
    _json(_solving(parser, "simulate", "draw"))
    group = parser.add_argument_group("the design")
    group.add_argument(
        "--candidates",
        type=Path,
        required=True,
        metavar="FILE",
        help="a table with the columns species and tracer, and perhaps purity and price",
    )
    _names(group, "--target", "the parameters to determine (default: the free net fluxes)")
    group.add_argument(
        "--criterion",
        type=str.upper,
        choices=("A", "D"),
        default="A",
        help="minimise the targets' mean variance (A, the default) or their ellipsoid's volume (D)",
    )
    group.add_argument(
        "--parallel", type=int, default=1, metavar="N", help="design N parallel experiments"
    )
    group.add_argument("--times", type=int, metavar="N", help="also choose N sample times")
    group.add_argument(
        "--among",
        type=float,
        nargs="+",
        default=[],
        metavar="T",
        help="the times to choose from (default: round ones around the study's own)",
    )
    group.add_argument("--budget", type=float, metavar="X", help="the most that a design may cost")
    group.add_argument(
        "--spread",
        type=int,
        metavar="N",
        help="average over N points spread over the feasible set, or over N of the draws",
    )
    group.add_argument(
        "--draws",
        type=Path,
        metavar="FILE",
        help="average over the draws.csv of `sysmetab sample` (20 of them, unless --spread says)",
    )
    _folder(parser, "save result.json, the tracer tables, planned.xml and report.html here")


def _json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result alone, as JSON")


def _names(group: _ArgumentGroup, option: str, purpose: str) -> None:
    """An option that takes names of parameters, and may be repeated."""
    group.add_argument(option, nargs="+", action="extend", default=[], metavar="NAME", help=purpose)


def _folder(parser: ArgumentParser, purpose: str) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="DIR", help=purpose)


def _file(parser: ArgumentParser, what: str) -> None:
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help=f"{what} (default: standard output)"
    )


def _all_cumomers(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--all-cumomers", action="store_true", help="keep those that no measurement needs"
    )
