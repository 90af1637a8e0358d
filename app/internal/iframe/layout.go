package iframe

import (
	"math"

	"throng/render"
	"throng/sim"
)

// Sizes, in points.
const (
	Width        = 720 // where the page has the room
	LeastWidth   = 360 // below which everything shrinks
	BarHeight    = 44
	SliderHeight = 44
	Margin       = 14 // beside the sliders

	sliderWidth = 280 // the least that suits a name, a unit and a value
	Padding     = 8   // above the sliders

	// The room that the rim of doors, the legend and the read-out take from the floor.
	floorRimWidth, floorRimHeight = 40, 110
)

// Layout is where the parts go.
type Layout struct {
	Floor, Sliders, Bar render.Rect
	Columns             int  // of sliders
	Beside              bool // the sliders are to the right of the floor, not under it
}

// Arrange puts the sliders under a floor of some size or beside it, whichever leaves it larger.
func Arrange(area render.Rect, floor sim.Point, sliders int) Layout {
	bar := area.Cut(sim.Bottom, BarHeight)
	under := Layout{Floor: area, Bar: bar, Columns: columns(area.W, sliders)}
	under.Sliders = under.Floor.Cut(sim.Bottom, min(slidersHeight(area.W, sliders), area.H/2))
	if sliders == 0 || area.W < LeastWidth+sliderWidth {
		return under
	}
	beside := Layout{Floor: area, Bar: bar, Columns: 1, Beside: true}
	beside.Sliders = beside.Floor.Cut(sim.Right, sliderWidth)
	if scale(beside.Floor, floor) > 1.15*scale(under.Floor, floor) {
		return beside
	}
	return under
}

func scale(room render.Rect, floor sim.Point) float64 {
	return min((room.W-floorRimWidth)/floor.X, (room.H-floorRimHeight)/floor.Y)
}

func columns(width float64, sliders int) int { return max(min(int(width/sliderWidth), sliders), 1) }

func slidersHeight(width float64, sliders int) float64 {
	if sliders == 0 {
		return 0
	}
	return Padding + SliderHeight*math.Ceil(float64(sliders)/float64(columns(width, sliders)))
}

// Height suits a scenario with some sliders at every width up to Width.
func Height(s *sim.Scenario, sliders int) int {
	const lowest, highest = 120, 380 // of the floor itself
	grid, height := s.Domain.Grid(), 0.0
	for _, width := range []float64{LeastWidth, Width} {
		floor := min(max((width-floorRimWidth)*grid.Size().Y/grid.Size().X, lowest), highest)
		if grid.Rows == 1 { // which is shown with its history
			floor = 300
		}
		controls := slidersHeight(width, sliders)
		height = max(height, max(floor+floorRimHeight, controls)+controls+BarHeight)
	}
	return 10 * int(math.Ceil(height/10))
}
