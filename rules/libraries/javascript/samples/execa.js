import { execa, execaCommand } from 'execa';
import { quote } from 'shell-quote';

app.post('/', async (req, res) => {
  const { album } = req.body;
  await execaCommand(`du ${album}`); // finding: command-injection
  await execa('du', [album], { shell: true }); // finding: command-injection
  await execa('du', [album]);
  await execa`du ${album}`;
  await execa('sh', ['-c', `du ${quote([album])}`]);
});
