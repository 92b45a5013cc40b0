import bz2
import gzip
import json
import lzma
import subprocess
import sys

import pytest

from sparsehs import InputError, check_proof

CNF = b"p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"
PROOFS = {
    "DRAT": b"1 0\n0\n",
    "DRAT from a deletion": b"d 1 2 3 0\n1 0\n0\n",
    "binary DRAT": b"a\x02\0a\0",
    "binary DRAT from a deletion": b"d\x20\x0a\0a\x02\0a\0",
    "DRAT that stops before the empty clause": b"1 0\nd 1 2 0\n",
    "DRAT with CR for line ends": b"c a comment\r1 0\r0\r",
    "PicoSAT's RUP": b"%RUPD32 2 4".ljust(256) + b"\n-1 0\n-2 0\n0\n",
    "Glucose's DRUP": b"o proof DRUP\n1 0\n0\n",
    "FRAT": b"o 1 1 2 0\no 2 1 -2 0\no 3 -1 2 0\no 4 -1 -2 0\na 5 1 0 l 2 1 0\nd 1 2 1 0\n"
    b"r 5 9 0\na 7 0\nf 7 0\nf 9 1 0\n",
    "FRAT in UTF-16": "c x\r\no 4 -1 -2 0\r\na 5\r\n1 0\r\na 6 0\r\n".encode("utf-16"),
    "binary FRAT": b"o\x01\x03\x05\0ca note\0a\x05\x02\0l\x02\x04\0a\x06\0f\x06\0",
    "LRAT": b"c a comment\n5 1 0 1 2 0\n6 0 5 3 4 0\n",
    "LRAT from a deletion": b"4 d 0\n5 1 0 1 2 0\n6 0 5 3 4 0\n",
    "binary LRAT": b"a\x0a\x02\0\x02\x04\0a\x0c\0\x0a\x06\x08\0",
}


@pytest.fixture
def files(tmp_path):
    def write(proof, cnf=CNF):
        (tmp_path / "f.cnf").write_bytes(cnf)
        (tmp_path / "proof").write_bytes(proof)
        return tmp_path / "f.cnf", tmp_path / "proof"

    return write


def ending(run):
    return run.returncode, run.stdout.splitlines()[-1]


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress])
@pytest.mark.parametrize("proof", PROOFS.values(), ids=PROOFS)
def test_formats_are_told_by_content(cli, files, proof, pack):
    assert ending(cli("check-proof", *files(pack(proof), pack(CNF)))) == (0, "s VERIFIED")


@pytest.mark.parametrize("proof", PROOFS.values(), ids=PROOFS)
def test_no_proof_refutes_a_satisfiable_formula(cli, files, proof):
    run = cli("check-proof", *files(proof, CNF.replace(b"-1 -2 0", b"-1 2 0")))
    assert ending(run) == (1, "s NOT VERIFIED")


def test_wrong_hints_are_not_read_as_drat(cli, files):
    run = cli("check-proof", *files(b"5 1 0 1 0\n6 0 5 3 4 0\n"), "--json")
    answer = json.loads(run.stdout)
    assert (run.returncode, answer["verified"]) == (1, False)
    assert "(read as LRAT), line 1: clause 5" in answer["reason"]


def test_a_proof_that_cannot_be_read_to_its_end_is_not_wrong(files):
    packed = gzip.compress(b"1 2 0\n" + b"c a comment\n" * 50_000 + b"1 0\n0\n")
    with pytest.raises(InputError, match="damaged or cut short"):
        check_proof(*files(packed[:-20]))
    with pytest.raises(InputError, match="longer than the limit"):
        check_proof(*files(b"1 2 0\nc " + b"x" * 5_000_000 + b"\n1 0\n0\n"))


def test_the_format_can_be_named(cli, files):
    paths = files(b"1 0 0\n")
    assert cli("check-proof", *paths).returncode == 1
    assert cli("check-proof", *paths, "--proof-format", "drat").returncode == 0


@pytest.mark.parametrize(
    ("proof", "cnf", "cause"),
    [
        (b"0\n", b"p cnf 999999999999 1\n", "above 10000000"),
        (b"0\n", b"p cnf 1 1\n2 0\n", "f.cnf:2: literal 2"),
        (CNF, CNF, "this is a CNF, not a proof"),
        (b"c solved\ns UNSATISFIABLE\n", CNF, "a solver's output"),
        (b"o 3\ns OPTIMUM FOUND\n", CNF, "a solver's output"),
        (b"pseudo-Boolean proof version 2.0\nf 4\n", CNF, "in the VeriPB format"),
        (b"% cuts\nVER 1.0\nVAR 2\nx y\n", CNF, "in the VIPR format"),
        (b"(assume a0 p)\n", CNF, "in the Alethe format"),
        (b"i 1 2 0\nq 0\n", CNF, "in the IDRUP"),
        (b"o 1 1 2 0\no x 1 1 2 0\n", CNF, "in the FRAT-XOR"),
        (b"2 -2 1 0 0\n5 * 1 2 0\n", CNF, "in the TraceCheck format"),
        (b"1 2 1 -2 0\n0\n", CNF, "in the PR or SR format"),
        (b"Proof. Trivial.\n", CNF, 'starts with "Proof. Trivial."'),
        (b"PK\x03\x04\0\0", CNF, "this binary file is no proof"),
        (gzip.compress(b"1 0\n0\n", mtime=0)[:-9], CNF, "damaged or cut short"),
    ],
)
def test_unreadable_input(cli, files, proof, cnf, cause):
    run = cli("check-proof", *files(proof, cnf))
    assert ending(run) == (2, "s NOT VERIFIED")
    assert cause in run.stderr


@pytest.mark.parametrize(
    ("proof", "cause"),
    [
        (b"o 1 1 0\no 2 -1 0\na 3 0 l 1 2 0\n", "line 3: this lemma is needed"),
        (b"o 1 0\nf 1 0\n", "ends without the empty clause"),
        (b"o 1 1 2 0\na 0\n", "line 2: a step must be"),
        (b"o 1 1 2\na 5 1 0\n", "line 2: a step must be"),
        (b"o 1 1 2 0\n5 1 0\n", "line 2: a step must be"),
        (b"o 1 1 2 0\na 5 1", "line 2: the proof is cut short"),
        (b"o\x01\x02\0a\x05\x01\0", "step 2: a step must be"),
    ],
)
def test_frat_adds_nothing_to_the_formula(cli, files, proof, cause):
    run = cli("check-proof", *files(proof))
    assert run.returncode == 1 and cause in run.stdout


@pytest.mark.parametrize("header", [b"2 6", b"2 3", b"1 4"])
def test_wrong_counts_are_passed_over_only_on_request(cli, files, header):
    paths = files(PROOFS["DRAT"], CNF.replace(b"2 4", header))
    refused, run = cli("check-proof", *paths), cli("check-proof", *paths, "--ignore-counts")
    assert refused.returncode == 2 and "--ignore-counts" in refused.stderr
    assert run.returncode == 0 and "2 variables and 4 clauses" in run.stdout
    assert "header declares other counts" in run.stdout


def test_a_stray_zero_is_no_refutation(files):
    with pytest.raises(InputError, match="a lone 0"):
        check_proof(*files(b"0\n", b"p cnf 1 1\n1 0\n0\n"), ignore_counts=True)


def test_bad_arguments(files, tmp_path):
    cnf, proof = files(b"")
    for arguments, cause in [
        ((cnf, tmp_path / "absent"), "cannot be read"),
        ((tmp_path, proof), "cannot be read"),
        (("-", "-"), "only one"),
        (([[1], [-1]], proof), "must be paths"),
    ]:
        with pytest.raises(InputError, match=cause):
            check_proof(*arguments)
    with pytest.raises(InputError, match='did you mean "drat"'):
        check_proof(cnf, proof, format="DRAT")


def test_only_a_verified_proof_is_saved(cli, files, tmp_path):
    out = tmp_path / "f.cert"
    assert cli("check-proof", *files(b"0\n"), "--certificate", out).returncode == 1
    assert not out.exists()
    cnf, proof = files(PROOFS["binary DRAT"])
    assert cli("check-proof", cnf, proof, "--certificate", out).returncode == 0
    assert ending(cli("check", out, "--instance", cnf)) == (0, "s VERIFIED")


@pytest.mark.parametrize(("name", "loaded"), [("LRAT", []), ("DRAT", ["numpy"])])
def test_a_small_proof_from_standard_input_loads_no_compiler(files, name, loaded):
    script = (
        "import sys; from sparsehs.cli import main; main(['check-proof', sys.argv[1], '-']); "
        "print([name for name in ('numpy', 'numba', 'pysat') if name in sys.modules])"
    )
    words = [sys.executable, "-c", script, files(b"")[0]]
    run = subprocess.run(words, input=gzip.compress(PROOFS[name], mtime=0), capture_output=True)
    assert run.stdout.decode().splitlines()[-2:] == ["s VERIFIED", str(loaded)]


def test_public_proofs_get_their_verdicts(data, files):
    """R_4_4_18 is left to the benchmark, which also requires its verdict."""
    folder = data / "proofs"
    proofs = [
        path for path in folder.rglob("*") if path.suffix[1:] in ("drat", "drup", "lrat", "lrit")
    ]
    assert len(proofs) >= 40
    for proof in proofs:
        cnf = proof.with_suffix(".cnf")
        valid = proof.parent.name in ("drat-trim", "check") and proof.stem != "emptycnf"
        assert bool(check_proof(cnf if cnf.exists() else files(b"")[0], proof)) == valid, proof
    for cnf in (folder / "lrat-trim" / "parse").glob("*.cnf"):
        with pytest.raises(InputError):
            check_proof(cnf, files(b"")[1])
