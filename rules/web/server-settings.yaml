# What nginx and Apache's httpd are told to reveal.
version: 1
defaults:
  files: ["**/*.conf", "**/.htaccess"]
rules:
  - id: server.directory-listing
    title: Web server lists directories
    cwe: 548
    severity: low
    message: Visitors can see every file in a folder that has no index, including backups and others' uploads.
    fix: Remove "autoindex on" from nginx, or Indexes from Apache's Options.
    keywords: [autoindex, indexes]
    regex: '^\s*(autoindex\s+on\s*;|Options\s+([+-]?\w+\s+)*\+?Indexes\b)'
    must_match:
      - autoindex on;
      - Options FollowSymLinks Indexes
    must_not_match:
      - "# autoindex on;"
      - Options -Indexes +FollowSymLinks
