package org.backporch.runtime.job;

import org.backporch.runtime.io.Database;

/**
 * What a job's caller lends it.
 *
 * @param guard knows the files that the caller has read, and learns those that the job reads
 */
public record Host(Console console, OutputGuard guard, Database database) {}
