package files

import (
	"archive/zip"
	"bytes"
	"path/filepath"
	"syscall/js"
)

// Prepare has nothing to do in a browser.
func Prepare(string) error { return nil }

func replace(path string, data []byte) error {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	js.Global().Get("throng").Call("download", filepath.Base(path), array)
	return nil
}

// writeFolder makes one download of many files.
func writeFolder(dir string, all []file, _ Inputs) (notes []string, failed error) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, f := range all {
		w, err := archive.Create(f.name)
		if err == nil {
			_, err = w.Write(f.data)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := archive.Close(); err != nil {
		return nil, err
	}
	return nil, replace(dir+".zip", data.Bytes())
}
