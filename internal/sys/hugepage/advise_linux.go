package hugepage

import "syscall"

// advise ignores a refusal: the memory works as well on small pages.
func advise(pages []byte) { _ = syscall.Madvise(pages, syscall.MADV_HUGEPAGE) }
