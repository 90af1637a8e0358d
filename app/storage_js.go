package app

import (
	"errors"
	"fmt"
	"strings"
	"syscall/js"
)

// storagePrefix is what assets/web/throng.js puts before a name.
const storagePrefix = "throng/"

// storage is the browser's local storage, which a site's tabs share.
type storage struct{ js.Value }

func (s storage) Read(name string) []byte {
	if text := s.Call("recall", name); text.Truthy() {
		return []byte(text.String())
	}
	return nil
}

func (s storage) Write(name string, data []byte) (string, error) {
	if failure := s.Call("remember", name, string(data)); failure.Truthy() {
		return "", errors.New(failure.String())
	}
	return name, nil
}

func (storage) Remove(name string) error {
	return withLocalStorage(func(local js.Value) { local.Call("removeItem", storagePrefix+name) })
}

func (storage) Names() (names []string) {
	_ = withLocalStorage(func(local js.Value) { // a storage that is forbidden holds nothing
		keys := js.Global().Get("Object").Call("keys", local)
		for i := range keys.Length() {
			if name, ours := strings.CutPrefix(keys.Index(i).String(), storagePrefix); ours {
				names = append(names, name)
			}
		}
	})
	return names
}

// withLocalStorage gives the error that a browser throws where the user has forbidden the storage.
func withLocalStorage(use func(local js.Value)) (err error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			err = fmt.Errorf("%v", thrown)
		}
	}()
	use(js.Global().Get("Reflect").Call("get", js.Global(), "localStorage")) // Call passes an exception on, and Get does not
	return nil
}

// Claim takes a Web Lock, which ends with its tab. A page on plain http has none, and there every claim succeeds.
func (storage) Claim(name string) (release func(), ok bool) {
	locks := js.Global().Get("navigator").Get("locks")
	if !locks.Truthy() {
		return func() {}, true
	}
	// The browser holds the lock until this promise is resolved.
	var resolve js.Value
	executor := js.FuncOf(func(_ js.Value, args []js.Value) any {
		resolve = args[0]
		return nil
	})
	held := js.Global().Get("Promise").New(executor)
	executor.Release()

	granted, ended := make(chan bool, 1), make(chan struct{})
	onAnswer := js.FuncOf(func(_ js.Value, args []js.Value) any {
		granted <- args[0].Truthy()
		return held
	})
	onEnd := js.FuncOf(func(js.Value, []js.Value) any {
		close(ended)
		return nil
	})
	locks.Call("request", storagePrefix+name, map[string]any{"ifAvailable": true}, onAnswer).Call("then", onEnd, onEnd)
	release = func() {
		resolve.Invoke()
		<-ended
		onAnswer.Release()
		onEnd.Release()
	}
	select {
	case ok = <-granted:
	case <-ended: // locks are forbidden
		ok = true
	}
	if !ok {
		release()
		return func() {}, false
	}
	return release, true
}
