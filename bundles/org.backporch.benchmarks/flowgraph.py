"""Runs a GNU Radio flowgraph from memory into a null sink, and prints samples, CPU seconds and wall seconds.

Usage: flowgraph.py WORK WARM_UP_SECONDS SECONDS
"""

import cmath
import math
import sys
import time

from gnuradio import analog, blocks, filter as filters, gr

STORED = 1 << 16
CYCLES = 18159
TURN = 2 * math.pi


def chain(work):
    """The same work as the model of that name, at 16 MHz."""
    if work == "fir7":
        return [filters.fir_filter_fff(1, [0.02, 0.11, 0.24, 0.3, 0.21, 0.09, 0.03])]
    if work == "fir63":
        taps = [0.25 if k == 0 else math.sin(k * TURN / 8) / (k * math.pi) for k in range(-31, 32)]
        return [filters.fir_filter_fff(1, taps)]
    if work == "fm":
        return [analog.frequency_modulator_fc(TURN / 16), analog.quadrature_demod_cf(16 / TURN)]
    return [analog.pll_refout_cc(0.01, TURN * 5 / 16, TURN * 3 / 16)]


def main(work, warm_up, seconds):
    wave = [cmath.exp(1j * TURN * CYCLES * n / STORED) / 4 for n in range(STORED)]
    if work == "pll":
        source, sink = blocks.vector_source_c(wave, True), blocks.null_sink(gr.sizeof_gr_complex)
    else:
        source, sink = blocks.vector_source_f([z.real for z in wave], True), blocks.null_sink(gr.sizeof_float)
    graph = gr.top_block()
    graph.connect(source, *chain(work), sink)
    graph.start()

    def totals(after):
        time.sleep(after)
        return sink.nitems_read(0), time.process_time(), time.perf_counter()

    start, end = totals(warm_up), totals(seconds)
    graph.stop()
    graph.wait()
    print(*(later - earlier for earlier, later in zip(start, end)))


main(sys.argv[1], float(sys.argv[2]), float(sys.argv[3]))
