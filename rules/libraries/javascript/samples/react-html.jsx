import InnerHTML from "dangerously-set-html-content";
import parse from "html-react-parser";
import DOMPurify from "dompurify";

export function Preview() {
  const text = new URLSearchParams(location.search).get("text");
  const inserted = <InnerHTML html={text} />; // finding: xss
  const parsed = parse(text); // finding: xss
  const cleaned = parse(DOMPurify.sanitize(text));
  return [inserted, parsed, cleaned];
}
