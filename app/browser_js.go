package app

import (
	"bytes"
	"context"
	"errors"
	"io"
	"syscall/js"

	"throng/app/internal/iframe"
	"throng/app/internal/studio"
	"throng/scenarios"
)

// page is what assets/web/throng.js offers. It serves as the clipboard too.
type page struct {
	js.Value
	pasted string // by the last paste event, outside which a page cannot read the clipboard unasked
}

func (p *page) Read() (string, error) { return p.pasted, nil }

func (p *page) Write(text string) error {
	if !p.Call("copy", text).Bool() {
		return errors.New("the browser does not let this page write to the clipboard")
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
	options, whole := iframe.Parse(address)
	host := studio.Host{Clipboard: p, Store: storage{p.Value}, Browser: &studio.Browser{
		Address: whole, SetAddress: func(link string) { p.Call("setAddress", link) }, PickFile: func() { p.Call("pick", picked) },
	}}
	var embedded *studio.Embedded
	if options != nil {
		g.studio, embedded, err = studio.Embed(scenario, *options, host, func(link string) { p.Call("openTab", link) })
	} else {
		g.studio, err = studio.New(scenario, source, host)
	}
	if err != nil {
		return err
	}
	g.reader.addKeysAndWheel = listen(p, embedded).add
	p.Call("ready", version())
	return g.run()
}
