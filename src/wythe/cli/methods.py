"""wythe methods"""

from wythe.cli import options
from wythe.cli.delivery import print_json


def methods(as_json: options.Json = False) -> None:
    """Every method with its source, status, range and inputs."""
    from wythe.report.catalogue import list_methods
    from wythe.report.console import print_blocks
    from wythe.report.methods import method_tables

    topics = list_methods()
    if as_json:
        print_json({"methods": [{"topic": topic} | method.to_dict() for topic in topics for method in topics[topic]]})
    else:
        print_blocks(method_tables(topics))
