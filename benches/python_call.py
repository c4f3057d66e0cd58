#!/usr/bin/env python3
"""What a call from Python costs beyond the library's own time, which an answer has as `seconds`."""

import statistics
import time

import galoisgroup as gg

CALLS = 2000
POLYNOMIALS = ["x^2 + 1", "x^5 - 5x + 12", "x^7 - 7x + 3", "x^12 + 4x^4 + 2"]


def measure(f: str, pause: float) -> tuple[float, float]:
    """The medians, in microseconds, of the library's time and of the rest."""
    calls = []
    for _ in range(CALLS // 10 if pause else CALLS):
        if pause:
            time.sleep(pause)
        start = time.perf_counter()
        answer = gg.galois_group(f)
        calls.append((time.perf_counter() - start, answer))
    library = statistics.median(answer.seconds for _, answer in calls)
    return 1e6 * library, 1e6 * statistics.median(wall - answer.seconds for wall, answer in calls)


def main() -> None:
    for f in POLYNOMIALS:
        library, overhead = measure(f, 0)
        _, after_pause = measure(f, 0.005)
        print(f"{f:18} library {library:6.0f} us, overhead {overhead:5.1f} us; after a pause {after_pause:5.1f} us")


if __name__ == "__main__":
    main()
