"""Times 13CFLUX on tracer mixtures, in that program's own environment.

peer_design.py MODEL EXPERIMENT SPECIES CARBONS MIXTURES BATCHES OUTPUT.json
"""

import json
import sys
import time
from pathlib import Path

import x3cflux

_BATCH = 75  # mixtures in one simulator


def main(path: str, experiment: str, species: str, *counts_and_output: str) -> None:
    *counts, output = counts_and_output
    carbons, mixtures, batches = map(int, counts)
    simulator = x3cflux.create_simulator_from_fml(path, *filter(None, [experiment]))
    configuration = simulator.configurations[0]
    others = [each for each in configuration.substrates if each.metabolite_name != species]
    space = x3cflux.TracerMixtureSpace(species, ["1".ljust(carbons, "0"), "1" * carbons])
    began = time.process_time()
    substrates, _ = x3cflux.compute_mixture_samples(space, mixtures)
    seconds = {"mixing": time.process_time() - began, "simulators": 0.0, "jacobians": 0.0}
    # All batches cost the same, so a few from across the range stand for the rest.
    scale = len(substrates) / (batches * _BATCH)
    for number in range(batches):
        batch = substrates[number * len(substrates) // batches :][:_BATCH]
        began = time.process_time()
        many = x3cflux.create_simulator_from_inputs(
            simulator.network_data, configuration, batch, others
        )
        made = time.process_time()
        many.compute_multi_jacobians(simulator.initial_parameters)
        seconds["simulators"] += scale * (made - began)
        seconds["jacobians"] += scale * (time.process_time() - made)
    Path(output).write_text(json.dumps(seconds), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
