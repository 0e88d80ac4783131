// Before Main, Native AOT unpacks megabytes of type data into zeroed memory, at one page fault for every 4 KiB.
// Asking for those pages at once, as huge ones where possible, saves a third of the start-up time. No C# runs early enough.
#define _GNU_SOURCE
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#ifndef MADV_POPULATE_WRITE
#define MADV_POPULATE_WRITE 23
#endif

static int populate(struct dl_phdr_info *program, size_t size, void *unused) {
  const size_t page = (size_t)getpagesize();
  for (int i = 0; i < program->dlpi_phnum; i++) {
    const ElfW(Phdr) *segment = &program->dlpi_phdr[i];
    const size_t base = program->dlpi_addr + segment->p_vaddr;
    const size_t start = (base + segment->p_filesz + page - 1) / page * page, end = (base + segment->p_memsz) / page * page;
    if (segment->p_type == PT_LOAD && end > start) {
      // Both are only advice, so a kernel that refuses them changes nothing.
      madvise((void *)start, end - start, MADV_HUGEPAGE);
      madvise((void *)start, end - start, MADV_POPULATE_WRITE);
    }
  }

  // The program comes first, and its libraries are of no interest.
  return 1;
}

__attribute__((constructor)) static void before_runtime(void) { dl_iterate_phdr(populate, NULL); }
