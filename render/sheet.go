package render

import (
	"image"
	"image/draw"
	"math"

	"throng/sim"
)

// Tile is one run on a contact sheet.
type Tile struct {
	Labels  []string
	Picture func() *image.RGBA // gives nil if there is none
	Absence string             // what to say then
}

// TileSize is a size for the thumbnails of a grid that wastes little room.
func TileSize(g sim.Grid) (width, height int) {
	if g.Rows == 1 {
		return 240, 160
	}
	return 240, min(max(228*g.Rows/g.Cols+12, 60), 300)
}

// ContactSheet sets tiles of one size in rows. A sheet of very many is drawn smaller.
func ContactSheet(title string, tiles []Tile, across, width, height int) *image.RGBA {
	const margin, heading, line, mostPixels = 12, 40, 16, 40e6
	w, h := float64(width+4), float64(height+line*len(tiles[0].Labels)+8)
	size, theme := pt(float64(across)*w+2*margin, float64((len(tiles)+across-1)/across)*h+heading+margin), Dark()
	scale := min(1, math.Sqrt(mostPixels/(size.X*size.Y)))
	var c Canvas
	c.Reset(int(size.X*scale), int(size.Y*scale), scale, theme.Sunken)
	bold, text := Style{Size: 15, Color: theme.Text, Bold: true}, Style{Size: 12.5, Color: theme.Text, Align: 0.5}
	c.Text(c.Shorten(title, bold, size.X-2*margin), pt(margin+6, heading/2), bold)
	sheet := c.Image()
	for i, tile := range tiles { // one at a time, so that their pictures are never all in memory
		c.Reset(int(w*scale), int(h*scale), scale, theme.Sunken)
		area := c.Bounds().Inset(2, 0)
		place := area.Cut(sim.Top, float64(height))
		if picture := tile.Picture(); picture != nil {
			c.Bitmap(NewBitmap(picture), place, true)
		} else {
			c.Border(place.Inset(6, 6), 4, 1, theme.Border)
			c.Text(tile.Absence, place.At(0.5, 0.5), Style{Size: 13, Color: theme.Error, Align: 0.5})
		}
		for _, label := range tile.Labels {
			c.Text(c.Shorten(label, text, area.W), area.Cut(sim.Top, line).At(0.5, 0.4), text)
		}
		corner := image.Pt(int(scale*(margin+float64(i%across)*w)), int(scale*(heading+float64(i/across)*h)))
		draw.Draw(sheet, image.Rectangle{Max: c.size}.Add(corner), c.Image(), image.Point{}, draw.Src)
	}
	return sheet
}
