package render

import (
	"image/color"

	"throng/render/internal/palette"
)

// Theme is the colours of everything around the floor.
type Theme struct {
	Back, Panel, Raised, Sunken, Border color.NRGBA
	Text, Muted                         color.NRGBA
	Accent, OnAccent                    color.NRGBA
	Warning, Error                      color.NRGBA
}

// Dark is the usual theme.
func Dark() Theme {
	hex := palette.Hex
	return Theme{
		Back: hex(0x12161e), Panel: hex(0x1a1f29), Raised: hex(0x272e3b), Sunken: hex(0x0f131a), Border: hex(0x353e4e),
		Text: hex(0xe8ecf3), Muted: hex(0x9aa5b8), Accent: hex(0x5eead4), OnAccent: hex(0x06231f),
		Warning: hex(0xfcd34d), Error: hex(0xff8585),
	}
}

// Light is for projectors and print.
func Light() Theme {
	hex := palette.Hex
	return Theme{
		Back: hex(0xeceff4), Panel: hex(0xfbfcfd), Raised: hex(0xe3e8ef), Sunken: hex(0xffffff), Border: hex(0xc3cbd7),
		Text: hex(0x161b24), Muted: hex(0x525d6f), Accent: hex(0x0b7d72), OnAccent: hex(0xffffff),
		Warning: hex(0x8a5a00), Error: hex(0xc01c28),
	}
}

// GroupColor is the colour of the group with the given index.
func GroupColor(index int) color.NRGBA { return palette.Hex(palette.Group(index)) }

// Fade multiplies a colour's opacity.
func Fade(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(float64(c.A) * min(max(opacity, 0), 1))
	return c
}
