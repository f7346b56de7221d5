"""The audit beside the search that made the certificate, on the instances of portfolio.py."""

from pathlib import Path
from tempfile import TemporaryDirectory

from portfolio import INSTANCES
from report import bdp_sat, flags, print_table

from bdp_sat import Instance


def certify(instance: Instance) -> list[float]:
    """Seconds on the clock and on all cores, for each command; then the proofs' kilobytes."""
    with TemporaryDirectory() as folder:
        search = bdp_sat("optimize", *flags(instance), "--time-limit", 300, "--certificate", folder)
        audit = bdp_sat("audit", folder)
        if b"The certificate holds" not in audit.output or b"exactly" not in audit.output:
            raise AssertionError(f"{instance} was not certified: {audit.output!r}")
        size = sum(path.stat().st_size for path in Path(folder).rglob("*.gz"))
    return [search.seconds, search.cpu_seconds, audit.seconds, audit.cpu_seconds, size / 1000]


def main() -> None:
    figures = {str(one): certify(one) for one in (Instance(*numbers) for numbers in INSTANCES)}
    figures["total"] = total = [sum(column) for column in zip(*figures.values(), strict=True)]
    rows = [[name, *(f"{figure:,.1f}" for figure in row)] for name, row in figures.items()]
    print_table(["(t,s,c,σ,γ)", "`optimize`", "its CPU", "`audit`", "its CPU", "proof, kB"], rows)
    print(f"The audit takes {total[2] / total[0]:.2f} times as long as the search.")


if __name__ == "__main__":
    main()
