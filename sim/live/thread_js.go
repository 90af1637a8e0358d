package live

import "time"

// slice is the longest that a solver steps before it looks up.
const slice = 10 * time.Millisecond

// breathe lets the page draw and take input: a browser gives a program one thread, and never interrupts it.
func breathe() { time.Sleep(2 * time.Millisecond) }
