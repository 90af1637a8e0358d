// Package iframe is a scenario inside someone else's page: the HTML that puts it there, the address that says what
// it shows, and where its parts go. It draws nothing.
package iframe

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"net/url"
	"slices"
	"strings"

	"throng/app/internal/work"
	"throng/scenarios"
	"throng/sim"
)

// Options say what is shown beside the floor.
type Options struct {
	Sliders []string // by their keys
	Light   bool     // the theme
}

// The names in an address's query. assets/web/throng.js reads them too.
const slidersName, themeName, lightTheme = "embed", "theme", "light"

// ErrNoSite is the error for a snippet that would lead nowhere.
var ErrNoSite = errors.New("an iframe shows the browser version, so it needs the address where that is served")

// Snippet is the HTML that shows a scenario from a site.
func Snippet(site string, s *sim.Scenario, o Options) (string, error) {
	address, err := Address(site, s, o)
	if err != nil {
		return "", err
	}
	title := fmt.Sprintf("%.100s", strings.Join(strings.Fields(s.Title), " "))
	title = cmp.Or(title, "A crowd") + ", simulated in Throng"
	return fmt.Sprintf(`<iframe title="%s" width="%d" height="%d" style="max-width: 100%%; border: 0; border-radius: 8px" loading="lazy" src="%s"></iframe>`,
		html.EscapeString(title), Width, Height(s, len(o.Sliders)), html.EscapeString(address)), nil
}

// Address is a link that opens as an iframe's content.
func Address(site string, s *sim.Scenario, o Options) (string, error) {
	page, err := parseSite(site)
	if err != nil {
		return "", err
	}
	query := page.Query()
	query.Set(slidersName, strings.Join(o.Sliders, ","))
	query.Del(themeName)
	if o.Light {
		query.Set(themeName, lightTheme)
	}
	page.RawQuery = strings.ReplaceAll(query.Encode(), "%2C", ",") // for those who edit the list
	return scenarios.Link(page.String(), s), nil
}

func parseSite(site string) (*url.URL, error) {
	site, _, _ = strings.Cut(strings.TrimSpace(site), "#")
	if site == "" {
		return nil, ErrNoSite
	}
	page, err := url.Parse(site)
	if err != nil || page.Scheme != "https" && page.Scheme != "http" || page.Host == "" {
		return nil, errors.New("the site must be a web address that begins with https:// or http://")
	}
	return page, nil
}

// Parse gives the options of an iframe's address, or nil for any other, and the link that opens the whole app.
func Parse(address string) (o *Options, whole string) {
	page, err := url.Parse(address)
	if err != nil || !page.Query().Has(slidersName) {
		return nil, address
	}
	query := page.Query()
	o = &Options{Light: query.Get(themeName) == lightTheme}
	for _, key := range strings.FieldsFunc(query.Get(slidersName), func(r rune) bool { return r == ',' || r == ' ' }) {
		if !slices.Contains(o.Sliders, key) {
			o.Sliders = append(o.Sliders, key)
		}
	}
	query.Del(slidersName)
	query.Del(themeName)
	page.RawQuery = query.Encode()
	return o, page.String()
}

// Sliders lists those that a scenario can show: its own, and then its model's numbers.
func Sliders(s *sim.Scenario) []sim.Param {
	params := work.Params(s)
	own := len(params) - len(s.Sliders)
	return slices.DeleteFunc(slices.Concat(params[own:], params[:own]), func(p sim.Param) bool {
		return p.Kind != sim.NumberParam || !work.Matters(s, p)
	})
}

// Pick gives the sliders of some keys, and an error that names the keys which the scenario has none for.
func Pick(s *sim.Scenario, keys []string) (picked []sim.Param, err error) {
	all := Sliders(s)
	var unknown, known []string
	for _, key := range keys {
		if i := slices.IndexFunc(all, func(p sim.Param) bool { return p.Key == key }); i >= 0 {
			picked = append(picked, all[i])
		} else {
			unknown = append(unknown, key)
		}
	}
	if unknown == nil {
		return picked, nil
	}
	for _, p := range all {
		known = append(known, p.Key)
	}
	return picked, fmt.Errorf("this scenario has no slider “%.60s”%s", strings.Join(unknown, "” or “"), sim.Suggest(unknown[0], known))
}
