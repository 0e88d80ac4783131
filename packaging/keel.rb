# The release script fills this in. Put the result in a tap's Formula folder.
class Keel < Formula
  desc "Terminal coding agent and offline security auditor"
  homepage "@url@"
  version "@version@"
  license "Apache-2.0"

  on_macos do
    on_arm do
      url "@url@/keel-@version@-osx-arm64.tar.gz"
      sha256 "@osx-arm64@"
    end
    on_intel do
      url "@url@/keel-@version@-osx-x64.tar.gz"
      sha256 "@osx-x64@"
    end
  end

  on_linux do
    on_arm do
      url "@url@/keel-@version@-linux-arm64.tar.gz"
      sha256 "@linux-arm64@"
    end
    on_intel do
      url "@url@/keel-@version@-linux-x64.tar.gz"
      sha256 "@linux-x64@"
    end
  end

  def install
    bin.install "keel"
    doc.install "THIRD-PARTY-NOTICES.txt"
    bash_completion.install "completions/keel.bash" => "keel"
    zsh_completion.install "completions/keel.zsh" => "_keel"
    fish_completion.install "completions/keel.fish"
  end

  test do
    (testpath/"app.py").write "import os, flask\nos.system(flask.request.args['c'])\n"
    assert_match "CWE-78", shell_output("#{bin}/keel audit --no-cache --format json .")
  end
end
