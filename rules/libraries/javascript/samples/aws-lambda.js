const { execSync } = require('child_process');

exports.handler = async (call) => {
  execSync(`convert ${JSON.parse(call.body).file}`); // finding: command-injection
  execSync(`convert ${call.Records[0].s3.object.key}`); // finding: command-injection medium
  const body = `<b>${call.queryStringParameters.name}</b>`;
  if (call.isBase64Encoded) {
    return { headers: { 'Content-Type': 'text/plain' }, body };
  }
  return { headers: { 'Content-Type': 'text/html' }, body }; // finding: xss
};
