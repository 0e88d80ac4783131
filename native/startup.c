// Before Main, Native AOT unpacks megabytes of type data into zeroed memory, which costs one page fault for every
// 4 KiB. Asking for those pages all at once, as huge pages where possible, saves a third of the start-up time. This is
// C because no C# runs early enough.
#define _GNU_SOURCE
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#ifndef MADV_POPULATE_WRITE
#define MADV_POPULATE_WRITE 23
#endif

// Maps in the whole pages between two addresses.
static void populate_range(size_t start, size_t end) {
  const size_t page_size = (size_t)getpagesize();
  const size_t first_page = (start + page_size - 1) / page_size;
  const size_t end_page = end / page_size;
  if (end_page <= first_page) {
    return;
  }

  // Both calls are only advice, so a kernel that refuses them changes nothing.
  void *address = (void *)(first_page * page_size);
  const size_t length = (end_page - first_page) * page_size;
  madvise(address, length, MADV_HUGEPAGE);
  madvise(address, length, MADV_POPULATE_WRITE);
}

// A segment's zeroed memory is the part of it that lies beyond what the file holds.
static int populate_zeroed_memory(struct dl_phdr_info *program, size_t size, void *unused) {
  for (int i = 0; i < program->dlpi_phnum; i++) {
    const ElfW(Phdr) *segment = &program->dlpi_phdr[i];
    if (segment->p_type == PT_LOAD) {
      const size_t start = program->dlpi_addr + segment->p_vaddr;
      populate_range(start + segment->p_filesz, start + segment->p_memsz);
    }
  }

  // Returning 1 ends the iteration. The program comes first, and its libraries are of no interest.
  return 1;
}

__attribute__((constructor)) static void before_runtime(void) {
  dl_iterate_phdr(populate_zeroed_memory, NULL);
}
