package main

import (
	"throng/render"
	"throng/sim"
)

// perform is the movie's script. Places are those of concourse.toml, in metres.
func perform(u *user, film func(*render.Canvas)) {
	u.wait(0.1)
	u.in.Pointer = u.on(14, 9)
	u.wait(7) // until the streams have crossed the floor
	u.film = film
	u.wait(0.9)

	// A wall in the way of one stream, and a pillar in that of the other.
	u.move(0.6, u.on(10, 0))
	u.drag(1.4, u.on(10, 4), u.on(12.5, 6))
	u.click(0.7, "shape/Circle")
	u.move(0.7, u.on(16.5, 8.8))
	u.drag(0.6, u.on(17.8, 8.8))
	u.wait(1.2)

	// More people arrive, and queue at the wall.
	const slider = "param/arrivals"
	u.move(0.7, u.at(slider, 0.38, 0.5))
	u.drag(1.1, u.at(slider, 0.9, 0.5))
	u.wait(2.6)

	u.click(0.7, "overlay/Relief")
	u.move(0.7, u.at("floor", 0.45, 0.85))
	from := u.in.Pointer
	u.drag(1.6, sim.Point{X: from.X - 100, Y: from.Y - 10})
	u.wait(1.6)
}
