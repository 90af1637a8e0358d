package render

import (
	"image/color"

	"throng/render/internal/palette"
)

// inks are the colours of the floor and of what is drawn on it, in one theme.
type inks struct {
	light bool
	floor color.NRGBA
	wall  color.NRGBA
	mark  color.NRGBA // of lines that must stand out from the floor
}

// isLight goes by the background, so that it holds for a caller's own theme too.
func (t Theme) isLight() bool { return int(t.Back.R)+int(t.Back.G)+int(t.Back.B) > 3*127 }

func inksOf(theme Theme) inks {
	hex := palette.Hex
	if theme.isLight() {
		return inks{light: true, floor: hex(palette.LightFloor), wall: hex(palette.LightWall), mark: hex(0x10141c)}
	}
	return inks{floor: hex(palette.Floor), wall: hex(palette.Wall), mark: hex(0xffffff)}
}
