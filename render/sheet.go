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
	return Sheet{Title: title, Tiles: tiles, Across: across, Width: width, Height: height}.Image()
}

// Sheet is tiles of one size in rows, which may lie on two axes.
type Sheet struct {
	Title, Note   string
	Tiles         []Tile // from the top left, each with as many labels
	Across        int
	Width, Height int // of a tile's picture
	OnWhite       bool
	Rows, Columns SheetAxis // both or neither
}

// SheetAxis says what varies from row to row, or from column to column.
type SheetAxis struct {
	Title  string
	Values []string // from the top, or from the left
}

const sheetMargin, sheetLine = 12, 16

// Image draws the sheet. One of very many tiles is drawn smaller.
func (s Sheet) Image() *image.RGBA {
	const mostPixels = 40e6
	cell := pt(float64(s.Width+4), float64(s.Height+sheetLine*len(s.Tiles[0].Labels)+8))
	rows := (len(s.Tiles) + s.Across - 1) / s.Across
	grid, below := Rect{sheetMargin, 40, float64(s.Across) * cell.X, float64(rows) * cell.Y}, 0.0
	if s.Note != "" {
		grid.Y += sheetLine
	}
	if s.Rows.Values != nil {
		grid.X, grid.Y, below = grid.X+76, grid.Y+24, 50
	}
	size, theme := pt(grid.X+grid.W+sheetMargin, grid.Y+grid.H+below+sheetMargin), PrintTheme(s.OnWhite)
	scale := min(1, math.Sqrt(mostPixels/(size.X*size.Y)))
	var c Canvas
	c.Reset(int(size.X*scale), int(size.Y*scale), scale, theme.Sunken)
	bold, muted := Style{Size: 15, Color: theme.Text, Bold: true}, Style{Size: 12, Color: theme.Muted}
	c.Text(c.Shorten(s.Title, bold, size.X-3*sheetMargin), pt(sheetMargin+6, 20), bold)
	c.Text(c.Shorten(s.Note, muted, size.X-3*sheetMargin), pt(sheetMargin+6, 40), muted)
	if s.Rows.Values != nil {
		s.drawAxes(&c, grid, cell, theme)
	}
	sheet := c.Image()
	for i, tile := range s.Tiles { // one at a time, so that their pictures are never all in memory
		c.Reset(int(cell.X*scale), int(cell.Y*scale), scale, theme.Sunken)
		tile.draw(&c, float64(s.Height), theme)
		corner := image.Pt(int(scale*(grid.X+float64(i%s.Across)*cell.X)), int(scale*(grid.Y+float64(i/s.Across)*cell.Y)))
		draw.Draw(sheet, image.Rectangle{Max: c.size}.Add(corner), c.Image(), image.Point{}, draw.Src)
	}
	return sheet
}

func (s Sheet) drawAxes(c *Canvas, grid Rect, cell sim.Point, theme Theme) {
	left, bottom, right := grid.X-4, grid.Y+grid.H+2, grid.X+grid.W
	c.Arrow(pt(left, bottom), pt(left, grid.Y-4), 1.2, theme.Muted)
	c.Arrow(pt(left, bottom), pt(right+4, bottom), 1.2, theme.Muted)
	title, value := Style{Size: 13, Color: theme.Text, Bold: true}, Style{Size: 13, Color: theme.Text, Align: 1}
	c.Text(c.Shorten(s.Rows.Title, title, right-sheetMargin-6), pt(sheetMargin+6, grid.Y-16), title)
	for i, text := range s.Rows.Values {
		c.Text(c.Shorten(text, value, left-10), pt(left-7, grid.Y+float64(i)*cell.Y+float64(s.Height)/2), value)
	}
	title.Align, value.Align = 0.5, 0.5
	for i, text := range s.Columns.Values {
		c.Text(c.Shorten(text, value, cell.X-8), pt(grid.X+(float64(i)+0.5)*cell.X, bottom+15), value)
	}
	c.Text(c.Shorten(s.Columns.Title, title, grid.W), pt(grid.X+grid.W/2, bottom+37), title)
}

func (t Tile) draw(c *Canvas, height float64, theme Theme) {
	area := c.Bounds().Inset(2, 0)
	place := area.Cut(sim.Top, height)
	if picture := t.Picture(); picture != nil {
		c.Bitmap(NewBitmap(picture), place, true)
	} else {
		c.Border(place.Inset(6, 6), 4, 1, theme.Border)
		c.Text(t.Absence, place.At(0.5, 0.5), Style{Size: 13, Color: theme.Error, Align: 0.5})
	}
	text := Style{Size: 12.5, Color: theme.Text, Align: 0.5}
	for _, label := range t.Labels {
		c.Text(c.Shorten(label, text, area.W), area.Cut(sim.Top, sheetLine).At(0.5, 0.4), text)
	}
}
