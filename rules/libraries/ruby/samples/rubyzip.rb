Zip::File.open("theme.zip") do |archive|
  archive.each do |item|
    item.extract(File.join("/srv", item.name)) # finding: path-traversal medium
    item.extract(item.name, destination_directory: "/srv")
  end
end
