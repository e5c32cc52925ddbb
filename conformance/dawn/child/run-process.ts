import { serveJobs } from '@wgslc/platform/processes';
import { openDawnPlayer } from './player.ts';

serveJobs(openDawnPlayer);
