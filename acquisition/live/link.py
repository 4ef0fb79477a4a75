"""What to tell the user about a connection."""

from acquisition.devices.ports import latency_timer_fix
from acquisition.live.connection import Connection
from acquisition.sources.device import Device

_NOTICEABLE_LOSS = 0.001
_NOTICEABLE_BURST_S = 0.15
_NOTICEABLE_SHORTFALL = 0.02


def outage_notice(connection: Connection) -> str:
    """Return what to tell the user while no samples come, and nothing while they flow."""
    if connection.stream.ended or not connection.stream.silent:
        return ""
    source = connection.source
    if isinstance(source, Device) and source.advice_while_silent:
        return f"No signal from {source.name}. {source.advice_while_silent}"
    notice = f"No signal from {source.name}: muball keeps trying to reconnect."
    return f"{notice} {connection.trouble or 'Check its power and its cable or range.'}"


def signal_warnings(connection: Connection) -> list[str]:
    """Return all that has been found wrong with a signal so far."""
    of_files = (warning for each in connection.source.recordings for warning in each.warnings)
    return [*of_files, *delivery_problems(connection)]


def delivery_problems(connection: Connection) -> list[str]:
    """Return each thing that is wrong with the samples or their arrival, with its remedy."""
    delivery, nominal = connection.stream.delivery(), connection.stream.layout.rate
    findings = connection.stream.findings
    problems = list(findings.values())
    if delivery.lost_share > _NOTICEABLE_LOSS:
        problems.append(
            f"{delivery.lost_share:.1%} of the samples were lost, and trials they touch will be "
            "left out; bring the receiver closer, away from other radios."
        )
    if delivery.burst_s > _NOTICEABLE_BURST_S and connection.source.is_device:
        remedy = (
            latency_timer_fix()
            if connection.source.uses_serial_port
            else "use a smaller chunk size, if it has one"
        )
        problems.append(
            f"Samples come in lumps of {delivery.burst_s:.1f} s, which delays the ball; {remedy}."
        )
    # Losses that are each too small to place still add up.
    shortfall = 1 - (delivery.measured_rate or nominal) / nominal
    if shortfall > _NOTICEABLE_SHORTFALL + delivery.lost_share and "rate" not in findings:
        problems.append(
            f"Samples arrive at {delivery.measured_rate:.0f} Hz, not {nominal:g}; check the "
            "headset’s battery and its range."
        )
    if delivery.invalid_values:
        problems.append(
            f"{delivery.invalid_values} values were not numbers, and decoding bridges them; "
            "if more come, restart the headset."
        )
    return problems
