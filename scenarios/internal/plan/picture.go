package plan

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	_ "image/jpeg" // for image.Decode
	_ "image/png"

	"throng/sim"
)

const (
	mostPixels  = 64_000_000
	guessedSize = 30 // m along the longer side, until a scale is given
)

// readPicture takes red as exit, and as wall whatever else is much darker than the paper.
func readPicture(p *sim.Plan) error {
	config, _, err := image.DecodeConfig(bytes.NewReader(p.Data))
	if err == nil && float64(config.Width)*float64(config.Height) > mostPixels {
		return fmt.Errorf("%d × %d pixels is over the limit of 64 million pixels; scale the picture down", config.Width, config.Height)
	}
	var picture image.Image
	if err == nil {
		picture, _, err = image.Decode(bytes.NewReader(p.Data))
	}
	if err != nil || picture.Bounds().Empty() {
		return fmt.Errorf("its %d bytes are no whole PNG or JPEG picture (%w); it may have been cut short", len(p.Data), err)
	}
	cols, rows := picture.Bounds().Dx(), picture.Bounds().Dy()
	p.Pixels = &sim.PlanPixels{Picture: picture, Cols: cols, Rows: rows, Kinds: make([]sim.Cell, cols*rows)}
	lightness, line := make([]uint8, cols*rows), image.NewRGBA(image.Rect(0, 0, cols, 1))
	var histogram [256]int
	for row := range rows {
		draw.Draw(line, line.Rect, picture, picture.Bounds().Min.Add(image.Pt(0, rows-1-row)), draw.Src)
		for col := range cols {
			pixel, at := line.Pix[4*col:], row*cols+col
			paper := 255 - int(pixel[3]) // white shows through
			r, g, b := int(pixel[0])+paper, int(pixel[1])+paper, int(pixel[2])+paper
			if lightness[at] = uint8((3*r + 6*g + b) / 10); r > 120 && r-max(g, b) > 80 && g < b+70 {
				p.Pixels.Kinds[at] = sim.CellExit(0)
			}
			histogram[lightness[at]]++
		}
	}
	paper := 255
	for lighter := histogram[paper]; lighter < cols*rows/20 && paper > 110; lighter += histogram[paper] {
		paper--
	}
	for at, value := range lightness {
		if int(value) < paper*5/8 && p.Pixels.Kinds[at] == 0 { // a line that antialiasing has split in two is still half dark
			p.Pixels.Kinds[at] = sim.CellWall
		}
	}
	scale := p.Scale
	if scale == 0 {
		scale = guessedSize / float64(max(cols, rows))
		p.Notes = append(p.Notes, fmt.Sprintf("With no scale given, the picture is taken as %d m across.", guessedSize))
	}
	p.Unit = scale
	p.High = sim.Point{X: float64(cols) * scale, Y: float64(rows) * scale}
	return nil
}
