package main

const module = "github.com/edgewise-graph/edgewise"

// own are patterns for Edgewise's packages. A new one under lib needs no entry.
var own = []string{module + "/lib/...", module + "/plots/..."}

// automatic packages need no import in a cell.
var automatic = []string{
	"bufio", "bytes", "cmp", "compress/gzip", "container/heap", "container/list", "container/ring", "context",
	"crypto/md5", "crypto/sha1", "crypto/sha256", "encoding", "encoding/base64", "encoding/binary", "encoding/csv",
	"encoding/hex", "encoding/json", "encoding/xml", "errors", "fmt", "hash", "hash/crc32", "hash/fnv", "io", "io/fs",
	"iter", "log", "maps", "math", "math/big", "math/bits", "math/cmplx", "net/http", "net/url", "os", "os/exec", "path",
	"path/filepath", "reflect", "regexp", "runtime", "runtime/debug", "slices", "sort", "strconv", "strings", "sync",
	"sync/atomic", "text/tabwriter", "time", "unicode", "unicode/utf16", "unicode/utf8", "archive/tar", "archive/zip",
	"compress/bzip2", "compress/flate", "compress/zlib", "html", "image", "image/color", "image/png",
	"encoding/gob", "hash/maphash", "io/ioutil", "net/netip",
}

// explicit packages have to be imported: their names are ambiguous.
var explicit = []string{
	"crypto/rand", "html/template", "math/rand", "math/rand/v2", "text/template",
	"github.com/go-echarts/go-echarts/v2/charts",
	"github.com/go-echarts/go-echarts/v2/components",
	"github.com/go-echarts/go-echarts/v2/opts",
	"github.com/go-echarts/go-echarts/v2/types",
}
