// Package assets holds the files that are built into Throng.
package assets

import (
	"embed"
	"io/fs"
)

//go:generate go run ../app/internal/thumbnails thumbnails

//go:embed fonts thumbnails
var files embed.FS

// Files holds the fonts, and a thumbnail for each gallery scenario as thumbnails/NAME.png.
func Files() fs.FS { return files }
