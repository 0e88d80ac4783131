Gem::Package::TarReader.new(File.open("backup.tar")) do |archive|
  archive.each do |item|
    File.write(File.join("/srv", item.full_name), item.read) # finding: path-traversal medium
    File.write(File.join("/srv", File.basename(item.full_name)), item.read)
  end
end

Minitar::Reader.each_entry(File.open("backup.tar")) do |item|
  File.read(item.linkname) # finding: path-traversal medium
end
