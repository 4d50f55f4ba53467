import type { Command } from 'commander';

export function addCover(_program: Command): void {}
