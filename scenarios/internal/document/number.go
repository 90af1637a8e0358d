package document

import (
	"strconv"
	"strings"
)

// Decimal writes a number in any of TOML's forms, such as 0x10, 0o20, 0b10000 or 1_6, in plain decimal
// digits. Other text comes back as it is.
func Decimal(text string) string {
	if len(text) > 2 && text[0] == '0' && strings.ContainsRune("xobXOB", rune(text[1])) {
		if whole, err := strconv.ParseUint(text, 0, 64); err == nil {
			return strconv.FormatUint(whole, 10)
		}
		return text
	}
	if _, err := strconv.ParseFloat(text, 64); err != nil {
		return text
	}
	return strings.ReplaceAll(text, "_", "")
}
