package live

import "time"

// yield lets the page draw and take input: a browser gives a program one thread, and never interrupts it.
// The solver's next turn is about as long as the page's was.
func yield() time.Duration {
	began := time.Now()
	time.Sleep(2 * time.Millisecond)
	return min(max(time.Since(began), 8*time.Millisecond), 60*time.Millisecond)
}
