// Package secret finds passwords and keys in text, by the way that URLs,
// connection strings and SQL write them, so that no output has them.
package secret

import (
	"regexp"
	"strings"
	"sync"
)

// Hidden stands for a secret.
const Hidden = "<hidden>"

// value is a value of a connection string: bare, or in quotes, which SQL doubles.
const value = `(?:''([^'\n]+)''|'([^'\s][^'\n]*)'|([^\s'"&;=` + "`" + `][^\s'"` + "`" + `]*))`

// In each pattern, the group that matches is the secret.
var patterns = sync.OnceValue(func() (compiled []*regexp.Regexp) {
	for _, pattern := range []string{
		`://[^\s/:'"]*:([^\s/'"]+)@`,
		`[?&](?:[\w-]*(?:signature|credential|token|access_key|api_?key)|sig|key)=([^\s&'"]+)`,
		`(?:password|passwd|_secret_access_key|_session_token|accountkey)=` + value,
		`\b(?:dbname|host|user|port) *=[^'"\n]*\bpassword *= *` + value,
		`\b(?:(?:client_)?secret|password|(?:\w+_)?token|key_id|connection_string|encryption_key)\s+'((?:[^'\n]|'')+)'`,
		`\b(?:s3_secret_access_key|s3_session_token|s3_access_key_id|http_proxy_password|azure_storage_connection_string)\s*(?:=|to)\s*'((?:[^'\n]|'')+)'`,
		`'(?:authorization|x-api-key)'\s*:\s*'([^'\n]+)'`,
	} {
		compiled = append(compiled, regexp.MustCompile("(?i)"+pattern))
	}
	return compiled
})

// Hide returns text without its secrets.
func Hide(text string) string {
	hidden, _ := Take(text)
	return hidden
}

// Take returns text without its secrets, and the secrets.
func Take(text string) (hidden string, secrets []string) {
	for _, pattern := range patterns() {
		var out strings.Builder
		done := 0
		for _, match := range pattern.FindAllStringSubmatchIndex(text, -1) {
			for group := match[2:]; len(group) > 0; group = group[2:] {
				if start, end := group[0], group[1]; start >= 0 && text[start:end] != Hidden {
					out.WriteString(text[done:start] + Hidden)
					secrets, done = append(secrets, text[start:end]), end
				}
			}
		}
		text = out.String() + text[done:]
	}
	return text, secrets
}
