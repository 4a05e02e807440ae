"""The life of the one JVM. Each test that could harm it runs in a Python of its own."""

import os
import shutil
import signal
import subprocess
import sys
import textwrap
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import volterra
from numpy.testing import assert_array_equal
from support import ROUGH, Case

PRELUDE = """
import os, pathlib, signal, sys, threading, time, volterra

def java():
    volterra.kernels()
    return volterra._jvm._jvms[-1]._process.pid

def endless():
    volterra.moments(kernel="constant", steps=1024, paths=1e10, endpoint=True)

def soon(action, seconds=0.5):
    threading.Timer(seconds, action).start()
"""


def is_running(pid: int) -> bool:
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class JvmTest(Case):
    def python(self, code: str) -> "subprocess.CompletedProcess[str]":
        line = [sys.executable, "-c", PRELUDE + textwrap.dedent(code)]
        return subprocess.run(
            line, capture_output=True, text=True, timeout=120, start_new_session=True
        )

    def check(self, code: str) -> str:
        done = self.python(code)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def assert_ends(self, pid: int) -> None:
        deadline = time.monotonic() + 30
        while is_running(pid) and time.monotonic() < deadline:
            time.sleep(0.05)
        self.assertFalse(is_running(pid))

    def test_one_jvm_with_the_launchers_options_outlasts_a_refusal_and_a_move(self) -> None:
        (self.folder / "model.toml").write_text("kernel = 'constant'")
        line = self.check(
            f"""
            first = java()
            try:
                volterra.simulate(kernel="nonsense")
            except ValueError:
                os.chdir({str(self.folder)!r})
            volterra.run("simulate", "model.toml", out="paths.csv")
            assert java() == first
            print(pathlib.Path(f"/proc/{{first}}/cmdline").read_text())
            """
        )
        self.assertIn("-XX:Tier4InvocationThreshold", line)
        self.assertTrue((self.folder / "paths.csv").exists())

    def test_java_without_the_launcher_opens_a_greek_name_in_the_plain_locale(self) -> None:
        (self.folder / "θ.toml").write_text("kernel = 'constant'")
        (self.folder / "lib").mkdir()
        jar = shutil.copy(volterra._launch.jar(), self.folder / "lib")
        said = self.check(
            f"""
            volterra._launch._ROOTS.clear()
            os.environ.update(LC_ALL="C", VOLTERRA_JAR={str(jar)!r})
            print(volterra.simulate({str(self.folder / "θ.toml")!r}, steps=2).shape)
            """
        )
        self.assertEqual(said, "(1, 3, 3)\n")

    def test_threads_get_their_own_answers(self) -> None:
        def path(seed: int) -> volterra.Paths:
            return volterra.simulate(kernel=ROUGH, steps=64, seed=seed)

        with ThreadPoolExecutor(8) as threads:
            for seed, found in enumerate(list(threads.map(path, range(40)))):
                assert_array_equal(found, path(seed))

    def test_a_crash_fails_only_the_call_that_it_meets(self) -> None:
        said = self.check(
            """
            os.kill(java(), signal.SIGKILL)
            second = java()
            soon(lambda: os.kill(second, signal.SIGKILL))
            try:
                endless()
            except volterra.VolterraError as failure:
                print(failure)
            assert java() != second
            """
        )
        self.assertIn("Java ended with code -9", said)

    def test_ctrl_c_cancels_the_call_and_keeps_the_jvm(self) -> None:
        said = self.check(
            """
            signal.signal(signal.SIGINT, signal.default_int_handler)
            first = java()
            soon(lambda: os.killpg(0, signal.SIGINT))
            try:
                endless()
            except KeyboardInterrupt:
                print(java() == first)
            """
        )
        self.assertEqual(said, "True\n")

    def test_a_forked_child_has_a_jvm_of_its_own(self) -> None:
        self.check(
            """
            import warnings
            warnings.simplefilter("ignore", DeprecationWarning)
            first = java()
            if os.fork() == 0:
                sys.exit(java() == first)
            assert os.wait()[1] == 0 and java() == first
            """
        )

    def test_java_ends_with_python_however_that_ends(self) -> None:
        for ending in ("SIGTERM", "SIGKILL"):
            done = self.python(
                f"""
                print(java(), flush=True)
                child = os.fork()
                if child == 0:
                    os.closerange(0, 3)
                    time.sleep(60)
                    os._exit(0)
                print(child, flush=True)
                soon(lambda: os.kill(os.getpid(), signal.{ending}))
                endless()
                """
            )
            java, child = map(int, done.stdout.split())
            self.addCleanup(os.kill, child, signal.SIGKILL)
            self.assert_ends(java)

    def test_the_jvms_own_output_does_no_harm(self) -> None:
        said = self.check(
            """
            first = java()
            os.environ["JAVA_OPTS"] = "-Xlog:class+load"
            print(volterra.run("", version=True), java() != first)
            """
        )
        self.assertEqual(said, f"volterra {volterra.__version__}\n True\n")

    def test_a_long_call_shows_its_progress_on_a_terminal(self) -> None:
        done = self.python(
            """
            import io
            class Terminal(io.StringIO):
                def isatty(self):
                    return True
                def write(self, text):
                    if "%" in text:
                        print(text.strip())
                        sys.exit()
            sys.stderr = Terminal()
            endless()
            """
        )
        self.assertRegex(done.stdout, r"^moments, \d+ s +paths +\d+%")
