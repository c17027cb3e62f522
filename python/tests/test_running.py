"""Threads, Ctrl-C, progress and pickles."""

import multiprocessing
import pathlib
import pickle
import signal
import subprocess
import sys
import threading

import networkx as nx
import pytest

import reachlab

# This only keeps a bug from hanging the tests. The work that is interrupted would take far longer.
TIMEOUT_SECONDS = 60
ENDLESS = {"alpha": 0.5, "method": "sampled", "worlds": 2**32 - 1, "threads": 1}
ENDLESS_SCRIPT = f"""
import psutil, time, reachlab
edges = [(u, (u + step) % 3000) for u in range(3000) for step in (1, 2, 50)]
polls = 0
def announce(self, latest):
    global polls
    polls += 1
    if polls == 5:
        print("working", flush=True)
reachlab._progress.Progress.__call__ = announce
try:
    reachlab.CALL, **{ENDLESS})
except KeyboardInterrupt:
    print("interrupted")
while psutil.Process().num_threads() > 1:
    time.sleep(0.01)
print(reachlab.reach([(1, 2, 0.25)]).value)
"""


def interrupted(words, stream):
    """Starts a process, presses Ctrl-C after its first line on `stream`, and gives its exit code and output."""

    def restore_ctrl_c():
        # A job in the background of a shell ignores it.
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    process = subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, preexec_fn=restore_ctrl_c
    )
    try:
        assert getattr(process, stream).readline(), process.stderr.read()
        process.send_signal(signal.SIGINT)
        output, _ = process.communicate(timeout=TIMEOUT_SECONDS)
        return process.returncode, output
    finally:
        process.kill()


@pytest.mark.parametrize("call", ["proximity(edges, 0, 1500", "improve(edges, 5"])
def test_ctrl_c_ends_the_work_and_its_threads_and_python_goes_on(call):
    script = ENDLESS_SCRIPT.replace("CALL", call)
    assert interrupted([sys.executable, "-c", script], "stdout") == (0, "interrupted\n0.25\n")


def test_ctrl_c_ends_the_command():
    nx.write_edgelist(nx.circulant_graph(3000, [1, 2, 50]), "ring.txt", data=False)
    line = f"reach ring.txt --method sampled --worlds {2**32 - 1} --threads 1"
    command = pathlib.Path(sys.executable).with_name("reachlab")
    assert interrupted([command, *line.split()], "stderr") == (-signal.SIGINT, "")


def test_other_threads_run_meanwhile():
    search_has_begun = threading.Event()
    other_has_run = threading.Event()

    def watch(stage, fraction):
        if other_has_run.is_set():
            raise InterruptedError
        if fraction > 0:
            search_has_begun.set()

    other = threading.Thread(target=lambda: search_has_begun.wait(TIMEOUT_SECONDS) and other_has_run.set())
    other.start()
    switch_interval = sys.getswitchinterval()
    # Python now takes the GIL from no thread, so the other one runs only if the search gives it up.
    sys.setswitchinterval(1000)
    try:
        with pytest.raises(InterruptedError):
            reachlab.improve(nx.path_graph(300), 4, alpha=0.5, method="sampled", effort="thorough", progress=watch)
    finally:
        sys.setswitchinterval(switch_interval)
        other.join()


def test_progress_is_drawn_if_asked_for_and_then_cleared(capsys):
    reachlab.improve(nx.path_graph(5), 1, alpha=0.5)
    assert capsys.readouterr() == ("", "")
    reachlab.improve(nx.path_graph(5), 1, alpha=0.5, progress=True)
    *drawn, blank, rest = capsys.readouterr().err.split("\r")
    assert "0 s" in drawn[1] and (blank.strip(), rest) == ("", "") and len(blank) >= len(drawn[-1].rstrip())


def test_a_notebook_gets_a_bar_on_a_long_run(capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "ipykernel", sys)
    monkeypatch.setattr(reachlab._progress, "_DELAY_SECONDS", 0)
    monkeypatch.setattr(reachlab._progress, "_REDRAW_SECONDS", 0)
    reachlab.compare(nx.path_graph(4), 1, alpha=0.5, effort="quick")
    assert "[############" in capsys.readouterr().out


def test_results_pickle_with_their_nodes_and_pictures():
    graph = nx.grid_2d_graph(2, 3)
    nx.set_node_attributes(graph, {(x, y): {"lat": x, "lon": y} for x, y in graph})
    plan = reachlab.improve(graph, 1, alpha=0.5, curve=True, losses=True, explain=True)
    comparison = reachlab.compare([(1, 2), (2, 3)], 1, alpha=0.5, effort="quick")
    results = [plan, comparison, reachlab.reach(graph, alpha=0.5), reachlab.proximity(graph, (0, 0), alpha=0.5)]
    copies = pickle.loads(pickle.dumps(results))
    assert copies == results and copies[0].added[0].km == plan.added[0].km > 0
    assert copies[0]._repr_svg_() == plan._repr_svg_()
    assert nx.utils.graphs_equal(copies[0].to_networkx(), plan.to_networkx())
    network = pickle.loads(pickle.dumps(reachlab.read(graph)))
    assert reachlab.reach(network, alpha=0.5) == results[2]


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_process_has_threads_of_its_own():
    edges = [(u, u + 1, 0.5) for u in range(8)]
    plan = reachlab.improve(edges, 1)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(reachlab.improve, (edges, 1)).get(TIMEOUT_SECONDS) == plan
