package app

import (
	"bytes"
	"context"
	"errors"
	"io"
	"syscall/js"

	"throng/app/internal/studio"
	"throng/scenarios"
)

// page is what assets/web/throng.js offers. It serves as the clipboard too.
type page struct {
	js.Value
	copied string
}

func (p *page) Read() string { return p.copied }

func (p *page) Write(text string) error {
	p.copied = text
	if !p.Call("copy", text).Bool() {
		return errors.New("a page needs https for it, but the link is in the address bar too")
	}
	return nil
}

func start([]string) int {
	p := &page{Value: js.Global().Get("throng")}
	if err := browse(p); err != nil {
		p.Call("fail", err.Error())
		return 1
	}
	return 0
}

func browse(p *page) error {
	address, source := js.Global().Get("location").Get("href").String(), scenarios.Gallery()[0]
	if scenarios.IsLink(address) {
		source = address
	}
	scenario, err := scenarios.Load(source)
	if err != nil {
		return err
	}
	g := &game{ctx: context.Background(), picked: make(chan *studio.Drop, 1)}
	picked := js.FuncOf(func(_ js.Value, args []js.Value) any {
		data := make([]byte, args[1].Length())
		js.CopyBytesToGo(data, args[1])
		select {
		case g.picked <- &studio.Drop{Name: args[0].String(), Open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }}:
		default:
		}
		return nil
	})
	g.studio, err = studio.New(scenario, source, studio.Host{Clipboard: p, Store: storage{p.Value}, Browser: &studio.Browser{
		Address: address, SetAddress: func(link string) { p.Call("setAddress", link) }, PickFile: func() { p.Call("pick", picked) },
	}})
	if err != nil {
		return err
	}
	p.Call("ready", version())
	return g.run()
}
