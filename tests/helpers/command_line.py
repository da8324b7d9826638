"""Run the command line in this process."""

from click.testing import CliRunner

from byear.cli import main


def run(*arguments, status=0, stdin=None):
    """Run `index` with these arguments, and insist on its exit status."""
    result = CliRunner().invoke(main, [str(argument) for argument in arguments], stdin, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result
