package render

import (
	"image/color"

	"throng/render/internal/palette"
	"throng/sim"
)

// inks are the colours of the floor and of what is drawn on it, in one theme.
type inks struct {
	light   bool
	floor   color.NRGBA
	wall    color.NRGBA
	mark    color.NRGBA // of lines that must stand out from the floor
	exit    color.NRGBA // of one that serves all
	warning color.NRGBA
	alarm   color.NRGBA
}

// isLight goes by the background, so that it holds for a caller's own theme too.
func (t Theme) isLight() bool { return int(t.Back.R)+int(t.Back.G)+int(t.Back.B) > 3*127 }

func inksOf(theme Theme) inks {
	hex := palette.Hex
	if theme.isLight() {
		return inks{
			light: true, floor: hex(palette.LightFloor), wall: hex(palette.LightWall), mark: hex(0x10141c),
			exit: hex(palette.LightExit), warning: hex(0xc47400), alarm: Light().Error,
		}
	}
	return inks{
		floor: hex(palette.Floor), wall: hex(palette.Wall), mark: hex(0xffffff),
		exit: hex(palette.Exit), warning: Dark().Warning, alarm: hex(palette.Alarm),
	}
}

// group is a group's colour on this floor.
func (k inks) group(index int) color.NRGBA {
	if k.light {
		return palette.Hex(palette.DeepGroup(index))
	}
	return GroupColor(index)
}

// halo lies under a line or a word, to set it off from the crowd.
func (k inks) halo() color.NRGBA { return Fade(k.floor, 0.8) }

// arrow draws one that shows on any colour of the field.
func (k inks) arrow(c *Canvas, from, to sim.Point, width float64, ink color.NRGBA) {
	c.Arrow(from, to, width+1.6, Fade(k.floor, 0.45))
	c.Arrow(from, to, width, ink)
}

// legible makes a colour fit for text and thin lines on the floor.
func (k inks) legible(c color.NRGBA) color.NRGBA {
	if k.light {
		return blend(c, k.mark, min(max(luma(c)-50, 0), 130))
	}
	return blend(c, k.mark, 80)
}

// luma is how bright a colour looks, from 0 to 255.
func luma(c color.NRGBA) int { return (3*int(c.R) + 6*int(c.G) + int(c.B)) / 10 }

// inkOn is white or black, whichever can be read on a colour.
func inkOn(ground color.NRGBA) color.NRGBA {
	if luma(ground) < 120 {
		return palette.Hex(0xffffff)
	}
	return palette.Hex(palette.Floor)
}
