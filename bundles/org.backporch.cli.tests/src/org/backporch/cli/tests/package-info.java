/** Tests of the commands. */
package org.backporch.cli.tests;
