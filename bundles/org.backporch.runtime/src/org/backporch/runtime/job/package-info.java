/** Runs a simulator on files. */
package org.backporch.runtime.job;
