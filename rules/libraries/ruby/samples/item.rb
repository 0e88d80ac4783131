class Item < ApplicationRecord
  scope :columns_named, ->(columns) { select("id, #{columns}") } # finding: sql-injection
end

class Archive
  def initialize(name)
    @name = name
    @format = "tar"
  end

  def pack
    `#{@format} --version`
    `#{@format} cf #{@name}` # finding: command-injection
  end
end
