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

func writeFolder(dir string, all []File, _ Inputs) (notes []string, failed error) {
	return nil, WriteNewFolder(dir, all)
}

// WriteNewFolder makes one download of many files.
func WriteNewFolder(dir string, all []File) error {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, f := range all {
		w, err := archive.Create(f.Name)
		if err == nil {
			_, err = w.Write(f.Data)
		}
		if err != nil {
			return err
		}
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return replace(dir+".zip", data.Bytes())
}
