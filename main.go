// Throng is a sandbox for crowds seen as a continuum.
package main

import (
	"os"

	"throng/app"
)

func main() { os.Exit(app.Main(os.Args[1:])) }
