"""
Execute the worksheet as a new user would: beside the wheel, on a Sage that has an older one.

Usage: run_notebook.py SAGE. The executed copy goes to build/, and Sage is left as it was. It is
an error if the results differ from those that the worksheet keeps.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient

ROOT = Path(__file__).resolve().parent.parent
NAME = "random_polytopes.ipynb"


def results(notebook: nbformat.NotebookNode) -> list[str]:
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    return [x.data["text/plain"] for x in outputs if x.output_type == "execute_result"]


def install_older(sage: str, folder: Path) -> None:
    """Leave an empty package of version 0.1.0 for the user, as pip would."""
    ask = [sage, "-python", "-c", "import site; print(site.getusersitepackages())"]
    packages = Path(subprocess.run(ask, capture_output=True, check=True, text=True).stdout.strip())
    assert folder in packages.parents
    record = "sage_randpoly-0.1.0.dist-info"
    files = {"sage_randpoly/__init__.py": "", f"{record}/RECORD": ""}
    files[f"{record}/METADATA"] = "Metadata-Version: 2.1\nName: sage_randpoly\nVersion: 0.1.0\n"
    files[f"{record}/RECORD"] = "".join(f"{name},,\n" for name in files)
    for name, text in files.items():
        (packages / name).parent.mkdir(parents=True, exist_ok=True)
        (packages / name).write_text(text)


def main(sage: str) -> None:
    notebook = nbformat.read(ROOT / "notebooks" / NAME, as_version=4)
    kept = results(notebook)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        shutil.copy(next((ROOT / "dist").glob("*.whl")), folder)
        kernel = folder / "kernels" / "sagemath"
        kernel.mkdir(parents=True)
        command = [sage, "-python", "-m", "sage.repl.ipython_kernel", "-f", "{connection_file}"]
        specification = {"argv": command, "display_name": "SageMath", "language": "sage"}
        (kernel / "kernel.json").write_text(json.dumps(specification))
        os.environ.update(JUPYTER_PATH=scratch, PYTHONUSERBASE=str(folder / "user"))
        install_older(sage, folder)
        resources = {"metadata": {"path": scratch}}
        NotebookClient(
            notebook, timeout=600, kernel_name="sagemath", resources=resources, record_timing=False
        ).execute()

    for cell in (cell for cell in notebook.cells if "outputs" in cell):  # pip's and progress bars
        cell.outputs = [output for output in cell.outputs if output.output_type != "stream"]
    (ROOT / "build").mkdir(exist_ok=True)
    nbformat.write(notebook, ROOT / "build" / NAME)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = {kind for output in outputs for kind in output.get("data", {})}
    if not {"image/png", "text/html"} <= kinds:
        sys.exit(f"the worksheet shows no picture or no typeset result, only {sorted(kinds)}")
    if results(notebook) != kept:
        sys.exit(
            f"the worksheet's outputs are stale: check build/{NAME}, and copy it to notebooks/"
        )
    print(f"Executed the worksheet: {len(outputs)} outputs in build/{NAME}")


if __name__ == "__main__":
    main(sys.argv[1])
