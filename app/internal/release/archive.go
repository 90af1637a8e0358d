package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"html"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/tc-hib/winres"

	"throng/app/internal/files"
	"throng/render"
)

func iconPNG(size int) []byte { return must(files.EncodePNG(render.Icon(size))) }

func archive(dir string, p platform, version string) string {
	entries := append(notices(p), entry{name: "README.md", data: must(os.ReadFile("README.md"))})
	for _, page := range must(filepath.Glob("docs/*.*")) {
		entries = append(entries, entry{name: filepath.ToSlash(page), data: must(os.ReadFile(page))})
	}
	name, pack, ending := fmt.Sprintf("throng-%s-%s-%s", version, p.system, p.arch), packZip, ".zip"
	switch p.system {
	case "linux":
		const launcher = "[Desktop Entry]\nType=Application\nName=Throng\nComment=A sandbox for crowds\nExec=throng %f\nIcon=throng\n" +
			"Categories=Education;Science;\nStartupWMClass=Throng\n"
		entries = append(entries, entry{"throng", must(p.build(version)), true}, entry{"throng.desktop", []byte(launcher), false}, entry{"throng.png", iconPNG(256), false})
		pack, ending = packTar, ".tar.gz"
	case "darwin":
		entries = append(entries, bundle(must(p.build(version)), version)...)
	default:
		entries = append(entries, entry{"throng.exe", must(buildWithIcon(p, version)), true})
	}
	path := filepath.Join(dir, name+ending)
	check(files.Write(path, pack(name+"/", entries)))
	return path
}

// bundle is a macOS application.
func bundle(program []byte, version string) []entry {
	plist := `<?xml version="1.0" encoding="UTF-8"?>` + "\n<plist version=\"1.0\"><dict>\n"
	for _, pair := range [][2]string{
		{"Name", "Throng"}, {"Executable", "throng"}, {"Identifier", "app.throng"}, {"IconFile", "throng.icns"}, {"PackageType", "APPL"}, {"ShortVersionString", version},
	} {
		plist += fmt.Sprintf("<key>CFBundle%s</key><string>%s</string>\n", pair[0], html.EscapeString(pair[1]))
	}
	plist += "<key>NSHighResolutionCapable</key><true/>\n</dict></plist>\n"
	chunk := func(kind string, data []byte) []byte {
		return append(binary.BigEndian.AppendUint32([]byte(kind), uint32(8+len(data))), data...)
	}
	icons := chunk("icns", append(chunk("ic07", iconPNG(128)), chunk("ic09", iconPNG(512))...))
	const root = "Throng.app/Contents/"
	return []entry{{root + "MacOS/throng", program, true}, {root + "Info.plist", []byte(plist), false}, {root + "Resources/throng.icns", icons, false}}
}

// buildWithIcon links a Windows resource, which Go takes only from the main package's folder.
func buildWithIcon(p platform, version string) ([]byte, error) {
	var resources winres.ResourceSet
	var object bytes.Buffer
	check(resources.SetIcon(winres.ID(1), must(winres.NewIconFromResizedImage(render.Icon(256), nil))))
	check(resources.WriteObject(&object, winres.Arch(p.arch)))
	name := "icon_windows_" + p.arch + ".syso"
	check(files.Write(name, object.Bytes()))
	program, err := p.build(version)
	return program, errors.Join(err, os.Remove(name))
}

func (e entry) mode() fs.FileMode {
	if e.program {
		return 0o755
	}
	return 0o644
}

func packZip(prefix string, entries []entry) []byte {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for _, e := range entries {
		header := &zip.FileHeader{Name: prefix + e.name, Method: zip.Deflate, Modified: time.Now()}
		header.SetMode(e.mode())
		must(must(w.CreateHeader(header)).Write(e.data))
	}
	check(w.Close())
	return data.Bytes()
}

func packTar(prefix string, entries []entry) []byte {
	var data bytes.Buffer
	zipped := gzip.NewWriter(&data)
	w := tar.NewWriter(zipped)
	for _, e := range entries {
		check(w.WriteHeader(&tar.Header{Name: prefix + e.name, Mode: int64(e.mode()), Size: int64(len(e.data)), ModTime: time.Now()}))
		must(w.Write(e.data))
	}
	check(errors.Join(w.Close(), zipped.Close()))
	return data.Bytes()
}
